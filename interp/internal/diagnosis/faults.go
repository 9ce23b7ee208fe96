package diagnosis

import "github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"

// fault is something that evaluators get wrong, under the name that users know it by.
type fault struct {
	name string
	// does completes "The evaluator ...", and advice says where to look.
	does, advice string
	// mistakes are the ways of having it. A fault with none has a test of its own.
	mistakes []guest.Mistake
}

// The names that code refers to.
const (
	dynamicScope    = "dynamic-scope"
	delayedOperands = "delayed-operands"
	firstValue      = "first-value"
	lostTailCalls   = "lost-tail-calls"
	capturedName    = "captured-name"
)

// faults is never written. Of two faults that explain as much, the earlier is preferred.
var faults = [...]fault{
	{
		dynamicScope, "extends the caller's environment",
		"Look at where a call makes its frame. The frame must extend the environment that the closure was made in.",
		[]guest.Mistake{guest.ExtendCaller, guest.ExtendBoth},
	},
	{
		"forgotten-environment", "extends the global environment in every call",
		"Look at where a closure is made, and where it is called. It must keep the environment of its lambda, and its frames must extend that.",
		[]guest.Mistake{guest.ExtendGlobal},
	},
	{
		"copied-environment", "gives a closure a copy of the environment, so later changes are missed",
		"Look at where a closure is made, and where an environment is extended. Both must share the frames that exist, and define and set! must change those in place.",
		[]guest.Mistake{guest.CopyAllFrames, guest.CopyLocalFrames, guest.CopyFirstFrame, guest.MissLaterNames, guest.CopyAtCall},
	},
	{
		"shared-frame", "binds variables in a frame that exists already",
		"Look at where parameters, and the variables of a let, are bound. Every call and every let needs a new frame.",
		[]guest.Mistake{guest.BindInParent, guest.BindInCaller, guest.BindInGlobal, guest.BindInOwnFrame},
	},
	{
		"local-assignment", "lets set! make a new binding",
		"Look at set!. It must search outwards for the variable and change it there, or fail if there is none. Only define adds a binding.",
		[]guest.Mistake{guest.AssignInFirstFrame, guest.AssignInFirstFrameIfBound, guest.AssignUnbound},
	},
	{
		"outer-assignment", "lets set! change a variable that an inner one hides",
		"Look at how set! searches the frames. It must stop at the first that has the name.",
		[]guest.Mistake{guest.AssignOutermost, guest.AssignEverywhere},
	},
	{
		"ignored-assignment", "changes nothing for set!",
		"Look at set!. It must change the binding that is in the frame, not a copy or a variable of its own.",
		[]guest.Mistake{guest.AssignNothing},
	},
	{
		"global-definition", "sends an inner define to the outermost frame",
		"Look at define. It must bind the name in the first frame of the environment that it is evaluated in.",
		[]guest.Mistake{guest.DefineInGlobal},
	},
	{
		"assigning-definition", "lets an inner define change an outer variable of that name",
		"Look at define. It must search the first frame only, and add a binding there if it finds none.",
		[]guest.Mistake{guest.DefineAssigns},
	},
	{
		"reversed-lookup", "finds the outermost binding of a name, not the innermost",
		"Look at where a frame is added to an environment, and at the order in which frames are searched. The newest must come first.",
		[]guest.Mistake{guest.LookUpOutermost},
	},
	{
		"repeated-evaluation", "evaluates an operand or a test twice",
		"Look for two calls of eval on the same part, or a rewriting that mentions a part twice. Evaluate it once and keep the value.",
		[]guest.Mistake{
			guest.EvaluateTwice, guest.EvaluateTwiceIfChosen, guest.EvaluateLoneTestTwice, guest.EvaluateTrueTestTwice, guest.EvaluateFalseTestTwice,
		},
	},
	{
		"eager-branches", "evaluates what a conditional should skip",
		"Look at the conditional in this program. Evaluate a test first, and then only the part that it selects.",
		[]guest.Mistake{guest.EvaluateAllBranches, guest.EvaluateAllTests},
	},
	{
		delayedOperands, "evaluates an operand only when its value is used",
		"Look at where a closure gets its arguments. If the evaluator is meant to be lazy, say so with 'lazy.",
		[]guest.Mistake{guest.DelayOnce, guest.DelayEachTime},
	},
	{
		"wrong-truth", "does not take every value but #f as true",
		"Look at how the value of a test is judged. Only #f is false: 0, the empty list and all other values are true.",
		[]guest.Mistake{
			guest.OnlyTrueIsTrue, guest.OnlyBooleansAreTests, guest.ZeroIsFalse, guest.EmptyListIsFalse,
			guest.EmptyStringIsFalse, guest.SymbolFalseIsFalse, guest.FalseIsTrue, guest.NothingIsTrue,
		},
	},
	{
		"swapped-branches", "takes the wrong branch of a conditional",
		"Look at the selectors for the branches, and at which of them a true test leads to.",
		[]guest.Mistake{guest.SwapBranches},
	},
	{
		"boolean-result", "gives #t for an and or an or, instead of the value that decided it",
		"Look at what and and or return. It must be the value of the last operand that was evaluated.",
		[]guest.Mistake{guest.GiveBoolean},
	},
	{
		"sequential-let", "treats let as let*",
		"Look at let. All its expressions must be evaluated in the outer environment, before any of its variables is bound.",
		[]guest.Mistake{guest.BindOneByOne, guest.BindOneByOneInOneFrame},
	},
	{
		"parallel-let*", "treats let* as let",
		"Look at let*. Each of its expressions must see the variables before it.",
		[]guest.Mistake{guest.BindAllAtOnce},
	},
	{
		"dropped-body", "skips part of a sequence",
		"Look at the selector for the body, and at the loop that evaluates a sequence. Every expression must be evaluated, and the last gives the value.",
		[]guest.Mistake{
			guest.RunFirstOnly, guest.RunLastOnly, guest.RunFirstTwo, guest.SkipFirst, guest.SkipSecond, guest.SkipMiddle, guest.SkipLast,
		},
	},
	{
		firstValue, "gives the value of the first expression of a sequence",
		"Look at what the loop that evaluates a sequence returns. It must be the value of the last expression.",
		[]guest.Mistake{guest.GiveFirstValue},
	},
	{
		"swapped-arguments", "binds arguments in the wrong order",
		"Look at how the list of arguments is built, and how it is paired with the parameters. A loop that conses reverses its list.",
		[]guest.Mistake{guest.ReverseArguments, guest.SwapFirstTwoArguments},
	},
	{
		"unchecked-arity", "accepts the wrong number of arguments",
		"Look at where parameters are paired with arguments. If the two lists differ in length, it must signal an error.",
		[]guest.Mistake{guest.IgnoreExtraArguments, guest.LeaveMissingUnbound, guest.FillMissingArguments},
	},
	{
		lostTailCalls, "needs space for an iterative process",
		"Look at the forms around the loop's call. Evaluating their last part must be the last thing that the evaluator does, with nothing left to do on return.",
		nil,
	},
	{
		capturedName, "rewrites a form with a variable that hides one of the program's",
		"Look at the name that the rewriting of this form binds. Make a new one with generate-uninterned-symbol, or evaluate the form directly.",
		nil,
	},
}

func findFault(name string) *fault {
	for i := range faults {
		if faults[i].name == name {
			return &faults[i]
		}
	}
	return nil
}

// FaultNames returns the name of every fault that a report can give.
func FaultNames() []string {
	names := make([]string, len(faults))
	for i := range faults {
		names[i] = faults[i].name
	}
	return names
}
