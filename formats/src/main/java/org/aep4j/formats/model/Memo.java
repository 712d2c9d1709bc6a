package org.aep4j.formats.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps the parts of a model that were made last, so that its variants share them. Safe to share between threads. */
final class Memo {
    private final int capacity;
    private final Map<Object, Object> recent = new LinkedHashMap<>(16, 0.75f, true);

    Memo(int capacity) {
        this.capacity = capacity;
    }

    /** Threads that race here make equal values. */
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
