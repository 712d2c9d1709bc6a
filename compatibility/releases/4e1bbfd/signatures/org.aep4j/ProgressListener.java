package org.aep4j;

@FunctionalInterface
public interface ProgressListener {
    public abstract void onProgress(long p0, long p1);
}
