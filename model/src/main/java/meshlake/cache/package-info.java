/**
 * The lifetime of cached data, by scopes that count their references. It depends on the JDK alone, so that the
 * partitioners can use it as the Spark code does. Start at {@link meshlake.cache.CacheScope}.
 */
package meshlake.cache;
