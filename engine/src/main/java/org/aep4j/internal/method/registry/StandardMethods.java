package org.aep4j.internal.method.registry;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.auto.AutoMethod;
import org.aep4j.internal.method.conditional.quadrature.QuadratureMethod;
import org.aep4j.internal.method.conditional.simulation.SimulationMethod;
import org.aep4j.internal.method.convolution.ConvolutionMethod;
import org.aep4j.internal.method.cubes.aep.AepMethod;
import org.aep4j.internal.method.cubes.bounds.BoundsMethod;
import org.aep4j.internal.method.cubes.gaep.AdaptiveMethod;
import org.aep4j.internal.method.cubes.gaep.GaepMethod;
import org.aep4j.internal.method.inversion.HoltonNovosyolovMethod;
import org.aep4j.internal.method.inversion.InversionMethod;
import org.aep4j.internal.method.summation.SummationMethod;

/** The engine's methods. A new one is registered here, and nowhere else. */
public final class StandardMethods {
    private StandardMethods() {}

    /** New instances with empty caches, in the order in which {@code aep compare} runs them and messages name them. */
    public static MethodRegistry newRegistry() {
        List<NumericalMethod> methods = new ArrayList<>();
        methods.add(new QuadratureMethod());
        methods.add(new SummationMethod());
        methods.add(new ConvolutionMethod());
        methods.add(new AdaptiveMethod());
        methods.add(new InversionMethod());
        methods.add(new HoltonNovosyolovMethod());
        methods.addAll(SimulationMethod.variants());
        methods.addAll(AepMethod.variants());
        methods.addAll(GaepMethod.variants());
        methods.addAll(BoundsMethod.variants());
        methods.add(new AutoMethod(new MethodRegistry(methods)));
        return new MethodRegistry(methods);
    }
}
