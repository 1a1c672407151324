package diropql

// Tire leaves in only so much of the default limit's work, and so many of its steps.
func (in *Interpreter) Tire(work, steps int64) *Interpreter {
	in.codec.machine.Work, in.codec.machine.Steps = defaultWork-work, defaultSteps-steps
	return in
}

// Work returns what counts against the default limit.
func (in *Interpreter) Work() int64 { return in.codec.machine.Work }

// Overhead returns the part of that which may make a program count as huge.
func (in *Interpreter) Overhead() int64 { return in.codec.machine.Overhead }

// Burden makes the program count as huge.
func (in *Interpreter) Burden() *Interpreter {
	in.codec.machine.Overhead = hugeOverhead + 1
	return in
}

// HasHadItsSteps reports whether the default limit's commands are all used.
func (in *Interpreter) HasHadItsSteps() bool { return in.codec.machine.Steps >= defaultSteps }
