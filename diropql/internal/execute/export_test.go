package execute

import "math"

// Hurry makes r compile the loop that it has started as soon as that turns, and
// cuts its slices short, so that short programs reach what long ones do.
func (r *Runner) Hurry(slice int) { r.compileAt, r.slice = math.MinInt64/2, slice }

// Rationing is how many times as long as compiling a rationed program must run.
const Rationing = rationing

// SpendFreeCompiling makes r behave as if it had already compiled a great deal.
func (r *Runner) SpendFreeCompiling() { r.compiled = freeCompiling }

// Compiled returns the work that compiling has taken since SpendFreeCompiling.
func (r *Runner) Compiled() int64 { return r.compiled - freeCompiling }
