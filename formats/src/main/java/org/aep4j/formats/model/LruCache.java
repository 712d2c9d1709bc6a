package org.aep4j.formats.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A thread-safe least-recently-used cache, by which a grid's models share their marginals and matrix files. */
final class LruCache {
    private final int capacity;
    private final Map<Object, Object> recent = new LinkedHashMap<>(16, 0.75f, true);

    LruCache(int capacity) {
        this.capacity = capacity;
    }

    /** The cached value, or a new one. It is made outside the lock, so racing threads may each make an equal value. */
    <T> T get(Object key, Class<T> type, Supplier<T> make) {
        Object known;
        synchronized (this) {
            known = recent.get(key);
        }
        if (type.isInstance(known)) {
            return type.cast(known);
        }
        T made = make.get();
        synchronized (this) {
            recent.put(key, made);
            if (recent.size() > capacity) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return made;
    }
}
