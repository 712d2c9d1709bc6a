package org.aep4j;

public final class Engine implements AutoCloseable {
    private Engine() {}
    public String backendName() { throw null; }
    public java.util.List<Bounds> bounds(Model p0, double[] p1, Options p2) { throw null; }
    public Bounds bounds(Model p0, double p1, Accuracy p2) { throw null; }
    public static Engine.Builder builder() { throw null; }
    public java.util.List<Estimate> cdf(Model p0, double[] p1, Options p2) { throw null; }
    public Estimate cdf(Model p0, double p1) { throw null; }
    public Estimate cdf(Model p0, double p1, Accuracy p2) { throw null; }
    public Estimate cdf(Model p0, double p1, Options p2) { throw null; }
    public void close() { throw null; }
    public long[] compute(Share p0, Options p1) { throw null; }
    public static Engine create() { throw null; }
    public java.util.List<Cube> cubes(Model p0, double p1, int p2) { throw null; }
    public Curve curve(Model p0, double p1, double p2, Options p3) { throw null; }
    public Curve curve(Model p0, Options p1) { throw null; }
    public java.util.List<Diversification> diversification(Model p0, double[] p1, Tail p2, Options p3) { throw null; }
    public java.util.List<TailRisk> risk(Model p0, double[] p1, Tail p2, Options p3) { throw null; }
    public TailRisk risk(Model p0, double p1) { throw null; }
    public java.util.Optional<String> scalarReason() { throw null; }
    public void sweep(Model p0, java.util.function.Supplier<java.util.stream.DoubleStream> p1, Options p2, java.util.function.Consumer<Estimate> p3) { throw null; }
    public int threads() { throw null; }
    public static final class Builder {
        private Builder() {}
        public Engine.Builder backend(Backend p0) { throw null; }
        public Engine build() { throw null; }
        public Engine.Builder memory(long p0) { throw null; }
        public Engine.Builder pool(java.util.concurrent.ForkJoinPool p0) { throw null; }
        public Engine.Builder threads(int p0) { throw null; }
    }
}
