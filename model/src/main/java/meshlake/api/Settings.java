package meshlake.api;

/**
 * A solver's table in the case file. Read all of it in the constructor: a key that is not asked for is reported as
 * misspelt. A value that is missing or of the wrong kind stops the run with its line.
 */
public interface Settings {
    boolean has(String key);

    double number(String key);

    /** A list of exactly this many. */
    double[] numbers(String key, int count);

    String text(String key);
}
