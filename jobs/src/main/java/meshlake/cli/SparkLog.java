package meshlake.cli;

import meshlake.spark.SparkSetup;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Sets how much Spark, Hadoop and Parquet log when the user has not asked for all of it. */
final class SparkLog {
    private static final String CONFIGURATION = "log4j2.configurationFile";

    private SparkLog() {}

    /** Embedded Spark says nothing. On a cluster its warnings stay, since they tell of lost or refused executors. */
    static void quieten(String master) {
        boolean embedded = SparkSetup.isEmbedded(master);
        if (SparkSetup.isSubmitted()) {
            // Log4j has been started by now.
            Configurator.setAllLevels("", embedded ? Level.OFF : Level.WARN);
        } else if (embedded) {
            // Never starting Log4j saves half a second.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "ERROR");
        } else if (System.getProperty(CONFIGURATION) == null) {
            System.setProperty(CONFIGURATION, "classpath:meshlake/cli/warnings.properties");
        }
    }
}
