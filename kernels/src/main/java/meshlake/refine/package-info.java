/**
 * Uniform refinement of a partition, with node ids that agree between partitions. Start with {@link
 * meshlake.refine.UniformRefiner}. Refinement to a size field is in {@code adapt}.
 *
 * <p>May use {@code mesh}, {@code geometry} and {@code quality}. No Spark and no I/O.
 */
package meshlake.refine;
