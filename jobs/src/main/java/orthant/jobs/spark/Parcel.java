package orthant.jobs.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.broadcast.Broadcast;

/**
 * A value that every executor gets once. It travels as bytes, as does all of Orthant's data, because a host's context
 * may use Kryo, which cannot rebuild a record.
 */
public final class Parcel<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** An executor's tasks share one array, so they can share its value, until Spark lets go of the array. */
    private static final Map<byte[], Object> OPENED = new WeakHashMap<>();

    private final Class<T> type;
    private final Broadcast<byte[]> bytes;

    public Parcel(Cluster cluster, Class<T> type, T value) {
        this.type = type;
        this.bytes = cluster.context().broadcast(SerializationUtils.serialize(value));
    }

    public T value() {
        byte[] packed = bytes.value();
        synchronized (OPENED) {
            return type.cast(OPENED.computeIfAbsent(packed, SerializationUtils::deserialize));
        }
    }
}
