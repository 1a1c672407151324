// Package option applies the options of a constructor.
package option

// Apply returns c as opts change it, in order. It skips nil ones, so that a
// caller can pass an option that is only sometimes set.
func Apply[Config any, Option ~func(Config) Config](c Config, opts []Option) Config {
	for _, opt := range opts {
		if opt != nil {
			c = opt(c)
		}
	}
	return c
}
