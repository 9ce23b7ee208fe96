package expand

import "github.com/lectern-scheme/lectern/interp/internal/builtin"

// Topics returns the special forms, as rows of the library.
func Topics() []builtin.Topic {
	type x = *expansion
	return []builtin.Topic{
		{Title: "Definitions and procedures", Rows: []builtin.Row{
			special("(define name value)", "Binds name; (define (name parameter ...) body ...) defines a procedure.", x.define, as(defineRole)),
			special("(set! name value)", "Changes the value of a variable that is already defined.", x.assign),
			special("(lambda (parameter ...) body ...)", "A procedure; a last parameter after a dot takes the remaining arguments as a list.", x.lambda, as(lambdaRole)),
			special("(λ (parameter ...) body ...)", "The same as lambda.", x.lambda, as(lambdaRole)),
			special("(named-lambda (name parameter ...) body ...)", "A procedure that prints with the given name.", x.namedLambda),
			special("(case-lambda ((parameter ...) body ...) ...)", "A procedure that runs the first clause that fits its number of arguments.", x.caseLambda),
			special("(let ((name value) ...) body ...)", "Runs body with local variables; (let loop (...) body ...) also names it as a procedure.", x.let),
			special("(let* ((name value) ...) body ...)", "Like let, but each value can use the names before it.", x.letStar),
			special("(letrec ((name value) ...) body ...)", "Like let, but the values can be procedures that call each other.", x.letrec),
			special("(letrec* ((name value) ...) body ...)", "Like letrec, evaluating the values in order.", x.letrec),
			derived("(define-values (name ...) expression)", "Defines a name for each value that expression returns.", x.defineValues),
			derived("(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)", "Defines a new type and its procedures.", x.defineRecordType),
		}},
		{Title: "Conditionals and sequencing", Rows: []builtin.Row{
			special("(if test consequent [alternative])", "Evaluates consequent unless test is #f, and otherwise alternative.", x.ifForm),
			special("(cond (test result ...) ... [(else result ...)])", "Evaluates the results of the first clause whose test is true.", x.cond),
			special("(case key ((datum ...) result ...) ... [(else result ...)])", "Evaluates the results of the first clause that lists key.", x.caseForm),
			special("(and test ...)", "The first test that is #f, or else the last.", x.and),
			special("(or test ...)", "The first test that is not #f, or else #f.", x.or),
			special("(when test body ...)", "Evaluates body if test is true.", x.when, softStandard),
			special("(unless test body ...)", "Evaluates body if test is #f.", x.unless, softStandard),
			special("(begin expression ...)", "Evaluates the expressions in order, and gives the value of the last.", x.begin, as(beginRole)),
			derived("(do ((name start [step]) ...) (test result ...) body ...)", "Repeats body, stepping the variables, until test is true.", x.do),
			special("else", "Marks the last clause of cond, case or guard.", x.misplaced),
			special("=>", "In a clause, passes the value of the test to a procedure.", x.misplaced),
			special("(delay expression)", "A promise to evaluate expression when it is first forced.", x.delay, softStandard),
			special("(delay-force expression)", "Like (delay (force expression)), but a chain of these takes constant space.", x.delayForce),
			special("(cons-stream first rest)", "A pair of first and a promise to evaluate rest.", x.consStream, softStandard),
			special("(%thunk expression)", "A procedure that evaluates expression where it stands: at top level, its definitions are global.", x.bareThunk),
			special("(%here)", "The position of the macro call, as a string.", x.here),
		}},
		{Title: "Quotation and macros", Rows: []builtin.Row{
			special("(quote datum)", "The datum itself, not evaluated; also written 'datum.", x.quote),
			special("(quasiquote template)", "Like quote, except for the unquoted parts; also written `template.", x.quasiquote),
			special("(unquote expression)", "Inside quasiquote, the value of expression; also written ,expression.", x.misplaced),
			special("(unquote-splicing expression)", "Inside quasiquote, the elements of a list; also written ,@expression.", x.misplaced),
			special("(define-syntax name (syntax-rules (literal ...) (pattern template) ...))", "Defines a hygienic macro.", x.defineSyntax, as(defineSyntaxRole)),
			special("(let-syntax ((name rules) ...) body ...)", "Runs body with local macros.", x.letSyntax),
			special("(letrec-syntax ((name rules) ...) body ...)", "Like let-syntax, but the macros can use each other.", x.letrecSyntax),
			special("(syntax-rules (literal ...) (pattern template) ...)", "The rules of a macro: a call that fits a pattern becomes its template.", x.misplaced),
			derived("(syntax-case form (literal ...) (pattern [guard] expression) ...)", "In a macro that is a lambda expression, evaluates the first clause that fits form.", x.syntaxCase, soft),
			derived("(syntax template)", "The template, filled in with the pattern variables of syntax-case; also written #'template.", x.syntaxTemplate, soft),
			special("(%pattern-variables names depths expression)", "Marks variables as those of a pattern.", x.patternVariables),
			special("(syntax-error message irritant ...)", "Reports an error while a macro is expanded.", x.syntaxError),
			special("(define-macro (name parameter ...) body ...)", "Defines an unhygienic macro: body computes the form that replaces a call.", x.defineSyntax, as(defineSyntaxRole)),
		}},
		renamingTopic(),
		bindingsTopic(),
		moduleTopic(),
		matchTopic(),
		structTopic(),
		lazyRequireTopic(),
		{Title: "Libraries", Rows: []builtin.Row{
			special("(define-library (name ...) (export name ...) (import library ...) (begin definition ...))", "Defines a library, and runs its body.", x.defineLibrary),
			special("(import library ...)", "Binds the names that libraries export; only, except, prefix and rename choose among them.", x.importForm),
			derived("(include path ...)", "Stands for the forms in the files.", x.include, soft),
			derived("(include-ci path ...)", "Like include, folding case.", x.include),
			derived("(cond-expand (requirement body ...) ...)", "Stands for the body of the first clause whose features or libraries exist.", x.condExpand),
			special("(the-environment)", "At top level, the environment, for eval.", x.theEnvironment),
		}},
	}
}
