package execute

import "math"

// Hurry makes r compile the loop that it has started as soon as that turns, and
// cuts its slices short, so that short programs reach what long ones do.
func (r *Runner) Hurry(slice int) { r.compileAt, r.slice = math.MinInt64/2, slice }
