package limits

// Stop ends the running cell at once. No handler sees it and no dynamic-wind exit runs.
type Stop struct {
	Reason  StopReason
	Message string
	Hint    string
	// Status is the exit status, for Exited.
	Status int
}

func (s *Stop) Error() string { return s.Message }

// StopReason says why a cell was stopped. It is the name under which Jupyter shows the error.
type StopReason string

// The reasons to stop. InputEnded is not shown as an error.
const (
	Interrupted  StopReason = "Interrupted"
	OutOfSteps   StopReason = "StepLimit"
	OutOfMemory  StopReason = "OutOfMemory"
	TooDeep      StopReason = "RecursionTooDeep"
	Exited       StopReason = "Exit"
	InputEnded   StopReason = "InputEnded"
	ChecksFailed StopReason = "CheckFailed"
)
