package interp

// Options configures a Session. The zero value gives the default dialect and limits.
type Options struct {
	// Dialect is one of Dialects(); empty means the default.
	Dialect string
	// Dir is what relative paths start from; empty means the working directory.
	Dir string
	// Args is the value of (command-line).
	Args []string
	// Seed makes random repeatable; zero picks a fresh seed.
	Seed uint64
	// Confined keeps programs to the files under Dir and hides environment variables.
	Confined bool
	Limits   Limits
	// Exercises lists the names that trusted cells share with the others. See Cell.Trusted.
	Exercises []string
	// FixedChecks forbids redefining the check forms, for a grader that cannot mark cells as trusted.
	FixedChecks bool
}

// Limits bounds what a cell may use. A field left at zero takes its default.
type Limits struct {
	// Memory bounds the heap of the whole process, in bytes.
	Memory int64
	// Depth bounds the number of calls waiting for a result.
	Depth int
	// Steps bounds the procedure calls and loop rounds of one cell. The default is no bound.
	Steps int64
	// Nesting bounds the depth of parentheses in source text.
	Nesting int
	// CellBytes bounds the source of one cell.
	CellBytes int
	// OutputBytes bounds the text that one cell prints. Programs run from files have no bound.
	OutputBytes int
	// ValueBytes bounds the printed form of a cell's value.
	ValueBytes int
	// IntegerBits bounds the size of an exact integer.
	IntegerBits int
	// OutputLines bounds the lines that one cell of a notebook prints, since a page holds only so many.
	// The default is 10,000, or that many for each MiB of a larger OutputBytes.
	OutputLines int
}
