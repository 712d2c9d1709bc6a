package org.aep4j;

public final class Options {
    private Options() {}
    public java.util.Optional<Accuracy> accuracy() { throw null; }
    public java.util.function.BooleanSupplier cancellation() { throw null; }
    public static Options defaults() { throw null; }
    public java.util.OptionalInt divisions() { throw null; }
    public java.util.OptionalInt levels() { throw null; }
    public java.util.OptionalLong maxEvaluations() { throw null; }
    public Method method() { throw null; }
    public java.util.OptionalLong nodes() { throw null; }
    public ProgressListener progress() { throw null; }
    public long seed() { throw null; }
    public java.util.Optional<java.time.Duration> timeout() { throw null; }
    public Options withAccuracy(Accuracy p0) { throw null; }
    public Options withCancellation(java.util.function.BooleanSupplier p0) { throw null; }
    public Options withCluster(Cluster p0) { throw null; }
    public Options withDivisions(int p0) { throw null; }
    public Options withLevels(int p0) { throw null; }
    public Options withMaxEvaluations(long p0) { throw null; }
    public Options withMethod(Method p0) { throw null; }
    public Options withNodes(long p0) { throw null; }
    public Options withProgress(ProgressListener p0) { throw null; }
    public Options withSeed(long p0) { throw null; }
    public Options withTimeout(java.time.Duration p0) { throw null; }
}
