package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/lectern-scheme/lectern/internal/grade/assign"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/internal/grade/textsource"
)

// gradingCommands returns the instructor's steps, the student's check, and the processes they start.
func gradingCommands() []*cobra.Command {
	return []*cobra.Command{
		newNewCommand(), newAssignCommand(), newValidateCommand(), newCollectCommand(), newExtendCommand(), newGradeCommand(), newExportCommand(),
		newMarkCommand(), newGradescopeCommand(), newGradescopeRunCommand(),
		{
			Use: sandbox.WorkerCommand, Hidden: true, Args: cobra.NoArgs,
			RunE: func(*cobra.Command, []string) error { return sandbox.Serve(os.Stdin, os.Stdout) },
		},
	}
}

const anAssignment = "the assignment, a folder or a text file in source"

// lateFromSettings is the value of --late that drops a rule which an earlier --late gave.
const lateFromSettings = "settings"

// courseFlags are the flags of the commands that work in a course folder.
type courseFlags struct {
	cmd      *cobra.Command
	dir      string
	settings []string

	running course.Running
	timeout int
	late    string

	due          string
	dueTime      time.Time
	discardMarks bool
}

func addCourseFlags(cmd *cobra.Command) *courseFlags {
	f := &courseFlags{cmd: cmd}
	cmd.Flags().StringVar(&f.dir, "course", ".", "the course `folder`")
	cmd.Flags().StringArrayVar(&f.settings, "set", nil, "override a setting of nbgrader_config.py: `Class.name=value`")
	return f
}

// withRunning adds the flags that say how notebooks are run.
func (f *courseFlags) withRunning() *courseFlags {
	flags, limits := f.cmd.Flags(), &f.running.Limits
	flags.StringVar(&f.running.Dialect, "dialect", "", "the Scheme to speak, if not that of the notebook's kernel")
	flags.Var(count(&f.running.Seed), "seed", "where random starts (default 1)")
	flags.Var(count(&limits.Steps), "max-steps", "most steps in one cell (default: set from the model answers)")
	flags.Var(count(&limits.Depth), "max-depth", "most calls that may wait for a result")
	flags.Var(size(&limits.Memory), "max-memory", "most memory for one submission (default 512MiB)")
	flags.Var(size(&limits.OutputBytes), "max-output", "most text that one cell prints")
	flags.Var(count(&f.timeout), "timeout", "most seconds for one cell (default 30)")
	return f
}

func (f *courseFlags) withLate() *courseFlags {
	f.cmd.Flags().StringVar(&f.late, "late", "", "the `penalty` for late work: none, zero, or a share a day such as 10%; \"settings\" goes back to the course's rule")
	return f
}

// withRecording adds the flags of the commands that put the assignment in the gradebook.
func (f *courseFlags) withRecording() *courseFlags {
	f.cmd.Flags().StringVar(&f.due, "due", "", "the due `time`, such as \"2030-01-15 23:59 America/Chicago\"; without a zone, UTC")
	f.cmd.Flags().BoolVar(&f.discardMarks, "discard-marks", false, "drop the manual marks of cells that have left the source")
	return f
}

func (f *courseFlags) open() (*course.Course, error) {
	var overrides []course.Override
	for _, text := range f.settings {
		override, ok := course.ParseOverride(text)
		if !ok {
			return nil, usageError("--set takes Class.name=value, such as Execute.timeout=10")
		}
		overrides = append(overrides, override)
	}
	overrides = append(overrides, course.RunningOverrides(f.running, f.timeout)...)
	if f.late != "" && f.late != lateFromSettings {
		overrides = append(overrides, course.LateOverride(f.late))
	}
	c, err := course.Open(f.dir, overrides...)
	if err != nil {
		return nil, err
	}
	warn(f.cmd, c.Warnings...)
	if f.due != "" {
		f.dueTime, err = parseTimeFlag(c, "--due", f.due)
	}
	return c, err
}

// parseTimeFlag refuses a zone that could be read in two ways, since the user is there to ask.
func parseTimeFlag(c *course.Course, flag, text string) (time.Time, error) {
	at, doubt, err := c.ParseTimestamp(text)
	if err != nil {
		return at, usageError(flag + ": " + err.Error())
	}
	if doubt != "" {
		return at, usageError(flag + ": its zone is ambiguous; write an offset like -08:00 or a name like America/Chicago")
	}
	return at, nil
}

// openAssignment opens the course, and returns the assignment that name means. If that is written
// as text, its notebook is brought up to date.
func (f *courseFlags) openAssignment(name string) (*course.Course, string, error) {
	c, err := f.open()
	if err != nil {
		return nil, "", err
	}
	name, err = c.Assignment(name)
	if err != nil {
		return nil, "", err
	}
	warnings, err := textsource.Update(c, name)
	warn(f.cmd, warnings...)
	return c, name, err
}

// load opens the course and runs an assignment's model answers.
func (f *courseFlags) load(ctx context.Context, name string) (*course.Course, *master.Assignment, error) {
	c, name, err := f.openAssignment(name)
	if err != nil {
		return nil, nil, err
	}
	a, err := master.Load(ctx, c, name)
	if err == nil {
		warn(f.cmd, a.Warnings...)
	}
	return c, a, err
}

// recording returns what the flags of withRecording and withLate ask for. The course must be open.
func (f *courseFlags) recording() assign.Options {
	return assign.Options{Due: f.dueTime, DiscardMarks: f.discardMarks, ForgetLate: f.late == lateFromSettings, Warn: warner(f.cmd)}
}

// reportProblems prints an assignment's problems, and fails if one is serious, unless that is allowed.
func reportProblems(ctx context.Context, cmd *cobra.Command, a *master.Assignment, allowErrors bool) error {
	problems, err := a.Audit(ctx)
	for _, p := range problems {
		if p.Serious {
			say(cmd.ErrOrStderr(), "error: %s", p.Text)
		} else {
			warn(cmd, p.Text)
		}
	}
	if !allowErrors && slices.ContainsFunc(problems, func(p master.Problem) bool { return p.Serious }) {
		return errors.New("nothing was written; put the errors right, or pass --allow-errors")
	}
	return err
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "warning: %s", course.Printable(warning))
	}
}

// warner returns warn as a callback.
func warner(cmd *cobra.Command) func(string) {
	return func(warning string) { warn(cmd, warning) }
}

// stoppable makes a RunE whose context is cancelled by Ctrl-C or SIGTERM. The error that this causes
// is replaced by a short notice.
func stoppable(run func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		err := run(ctx, args)
		if err != nil && ctx.Err() != nil {
			say(cmd.ErrOrStderr(), "lectern: interrupted; run the command again to go on")
			return exitStatus(statusInterrupted)
		}
		return err
	}
}
