package meshlake.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Wraps every value that Spark caches, shuffles, broadcasts or returns, so that Java serialization writes it whatever
 * {@code spark.serializer} is. Spark's Kryo cannot read records or the JDK's immutable collections.
 */
@DefaultSerializer(JavaSerializer.class)
record Envelope<T>(T value) implements Serializable {}
