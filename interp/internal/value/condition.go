package value

// ErrorKind classifies a Condition. It is the name under which Jupyter shows the error.
type ErrorKind string

// The kinds of error that programs can catch.
const (
	GeneralError  ErrorKind = "Error"
	WrongType     ErrorKind = "WrongType"
	OutOfRange    ErrorKind = "OutOfRange"
	WrongArity    ErrorKind = "WrongArgumentCount"
	NotAProcedure ErrorKind = "NotAProcedure"
	UnboundName   ErrorKind = "UnboundName"
	DivideByZero  ErrorKind = "DivisionByZero"
	FileError     ErrorKind = "FileError"
	ReadError     ErrorKind = "ReadError"
	SyntaxError   ErrorKind = "SyntaxError"
	InternalError ErrorKind = "InternalError"
)

// Condition is an error object. A primitive raises one by returning it as its error.
type Condition struct {
	Kind    ErrorKind
	Message string
	// Who is the name that the program gave error before the message, which then starts with it.
	Who string
	// Irritants are written after the message.
	Irritants []Value
	// Hint tells a beginner what to try; it may be empty.
	Hint string
	// Cause is the error that the condition was made from, if that knows more, such as a position.
	Cause error
}

func (c *Condition) Error() string { return c.Message }

// TypeName implements Object.
func (c *Condition) TypeName() string { return "error" }
