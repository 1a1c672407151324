package diropql

// Leave uses up the default limit, but for so much work and so many commands. What
// the source earns comes on top of those.
func (in *Interpreter) Leave(work, steps int64) *Interpreter {
	in.codec.machine.Work, in.codec.machine.Steps = defaultWork-work, defaultSteps-steps
	return in
}

// ExtraWork is how far beyond the default's work the source's commands may go.
const ExtraWork = extraWork
