package org.aep4j;

public interface Cluster {
    public abstract java.util.List<long[]> run(java.util.List<Share> p0);
    public abstract int shares(double p0);
}
