package org.aep4j.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Java serialisation, for the objects that are a task's data or result. Spark would send those with
 * {@code spark.serializer}, and Kryo cannot copy every class, and may insist that each is registered.
 */
final class JavaBytes {
    private JavaBytes() {}

    private static SerializerInstance serializer() {
        return SparkEnv.get().closureSerializer().newInstance();
    }

    static byte[] of(Serializable object) {
        ByteBuffer buffer = serializer().serialize(object, ClassTag.apply(object.getClass()));
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }

    /** A task's class loader also finds the user's own marginals and copulas. */
    static <T> T read(byte[] bytes, Class<T> type) {
        return serializer()
                .deserialize(
                        ByteBuffer.wrap(bytes), Thread.currentThread().getContextClassLoader(), ClassTag.apply(type));
    }
}
