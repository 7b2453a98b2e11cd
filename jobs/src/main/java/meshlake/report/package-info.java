/**
 * Makes the report: one HTML page with a lake's charts and a thinned 3-D view. It reads the lake without Spark.
 * The page's scripts are among the resources. Start at {@link meshlake.report.Report}.
 */
package meshlake.report;
