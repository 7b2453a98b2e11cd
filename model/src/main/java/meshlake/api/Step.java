package meshlake.api;

/** The mesh after a move from {@link #startTime} to {@link #time}. Its fields still hold the values of the start. */
public interface Step extends View {
    double startTime();

    /**
     * Gives a field new values, or adds it, and exchanges them: in later tasks each ghost has its owner's values.
     *
     * @param values gives {@code components} finite numbers for each entity of a partition; only those of the entities
     *     that it {@link Partition#owns owns} are read
     */
    void setField(String name, Location location, int components, Task<double[]> values);

    void removeField(String name, Location location);

    /** Has the whole mesh remeshed before the next move. */
    void requestRemesh();
}
