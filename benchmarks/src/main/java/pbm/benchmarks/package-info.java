/** JMH benchmarks. The script {@code benchmarks/run} sets their modes, iterations and JVM. */
@NullMarked
package pbm.benchmarks;

import org.jspecify.annotations.NullMarked;
