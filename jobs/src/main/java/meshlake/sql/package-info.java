/**
 * Meshes and lakes as DataFrames, and meshes from DataFrames. It uses {@code store}, {@code spark} and Spark SQL, which
 * the stages never load. Start at {@link meshlake.sql.DataFrameExport} or {@link meshlake.sql.SqlTables}.
 */
package meshlake.sql;
