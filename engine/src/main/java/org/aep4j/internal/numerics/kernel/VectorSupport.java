package org.aep4j.internal.numerics.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which kernels this JVM and processor can run.
 *
 * @param kernels the vector kernels, or null where they are missing or would be slower than scalar code
 * @param description {@code vector-512} and the like, or the reason why there are no vector kernels
 */
public record VectorSupport(@Nullable Kernels kernels, String description) {
    private static final String MODULE = "jdk.incubator.vector";

    /**
     * The time for one fma above which it may be emulated. An emulated one takes far longer than this, and a real one
     * far less, even in the interpreter. Chosen, not fitted; affects only the cost.
     */
    private static final long SUSPECT_FMA_NANOS = 150;

    /** How often fma is timed before the JVM's flag is read. Chosen, not fitted; affects only the cost. */
    private static final int FMA_TIMINGS = 3;

    /** Enough calls to outweigh reading the clock. Chosen, not fitted; affects only the cost. */
    private static final int FMA_CALLS_PER_TIMING = 16;

    /** Lets this class ask for the width without naming a class of the vector module. */
    interface VectorWidth {
        int bits();
    }

    private static final class ScalarHolder {
        static final Kernels KERNELS = hasFusedMultiplyAdd() ? new ScalarKernels() : new LibraryKernels();
    }

    private static final class VectorHolder {
        static final VectorSupport SUPPORT = detect();
    }

    public static Kernels scalarKernels() {
        return ScalarHolder.KERNELS;
    }

    /** Loads the vector module on first use, which takes tens of milliseconds. */
    public static VectorSupport get() {
        return VectorHolder.SUPPORT;
    }

    private static VectorSupport detect() {
        if (scalarKernels() instanceof LibraryKernels) {
            return none("no fused multiply-add instruction, so the last bits may differ from other machines'");
        }
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return none("the vector module is absent; start the JVM with --add-modules " + MODULE);
        }
        if (!optimisingCompilerIsOn()) {
            return none("the JVM's optimising compiler (C2) is off, and vector code needs it");
        }
        try {
            Object kernels = Class.forName(VectorSupport.class.getPackageName() + ".VectorKernels")
                    .getDeclaredConstructor()
                    .newInstance();
            int bits = ((VectorWidth) kernels).bits();
            return bits < 2 * Double.SIZE
                    ? none("no vector holds two doubles")
                    : new VectorSupport((Kernels) kernels, "vector-" + bits);
        } catch (ReflectiveOperationException | LinkageError e) {
            return none("the vector kernels did not load: " + e);
        }
    }

    private static VectorSupport none(String reason) {
        return new VectorSupport(null, reason);
    }

    private static boolean optimisingCompilerIsOn() {
        boolean stopsEarly = flagIs("TieredCompilation", "true") && !flagIs("TieredStopAtLevel", "4");
        return !stopsEarly && !flagIs("UseCompiler", "false") && !flagIs("CompilationMode", "quick-only");
    }

    /**
     * Whether {@link Math#fma} is an instruction. Reading a JVM flag is slow, so a fast timing settles the common case.
     * A slow timing alone never says no.
     */
    private static boolean hasFusedMultiplyAdd() {
        double x = 0.3;
        for (int attempt = 0; attempt < FMA_TIMINGS; attempt++) {
            long start = System.nanoTime();
            for (int i = 0; i < FMA_CALLS_PER_TIMING; i++) {
                x = Math.fma(x, 0.7, 0.1);
            }
            if (System.nanoTime() - start < FMA_CALLS_PER_TIMING * SUSPECT_FMA_NANOS && x > 0) {
                return true;
            }
        }
        return !flagIs("UseFMA", "false");
    }

    private static boolean flagIs(String name, String value) {
        return flag(name).filter(value::equals).isPresent();
    }

    private static Optional<String> flag(String name) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(vm -> vm.getVMOption(name).getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return Optional.empty();
        }
    }
}
