/** The benchmarks, and the lossy relay that the system tests share with them. Read {@link verse.bench.Bench} first. */
@NullMarked
package verse.bench;

import org.jspecify.annotations.NullMarked;
