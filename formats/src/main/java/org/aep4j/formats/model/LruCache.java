package org.aep4j.formats.model;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A thread-safe least-recently-used cache, by which a grid's models share their marginals and files. A value may be
 * large, so one that is not in use is also dropped when memory is short.
 */
final class LruCache {
    private final int capacity;
    private final Map<Object, SoftReference<Object>> recent = new LinkedHashMap<>(16, 0.75f, true);

    LruCache(int capacity) {
        this.capacity = capacity;
    }

    int capacity() {
        return capacity;
    }

    /** The cached value, or a new one. It is made outside the lock, so racing threads may each make an equal value. */
    <T> T get(Object key, Class<T> type, Supplier<T> make) {
        Object known;
        synchronized (this) {
            SoftReference<Object> reference = recent.get(key);
            known = reference == null ? null : reference.get();
        }
        if (type.isInstance(known)) {
            return type.cast(known);
        }
        T made = make.get();
        synchronized (this) {
            recent.put(key, new SoftReference<>(made));
            if (recent.size() > capacity) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return made;
    }
}
