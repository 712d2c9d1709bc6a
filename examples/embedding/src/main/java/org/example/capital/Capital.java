package org.example.capital;

import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/** The capital for two dependent lines of business, and a cross-check by simulation. */
public final class Capital {
    private Capital() {}

    public static void main(String[] args) {
        Model lines = Model.sum(Copulas.gumbelWithTau(0.3), Marginals.gamma(4, 2.5), Marginals.lomax(2.5, 10));
        try (Engine engine = Engine.create()) {
            System.err.println("kernels: " + engine.backendName()
                    + engine.scalarReason().map(reason -> ", since " + reason).orElse(""));
            var capital = engine.risk(lines, 0.995);
            System.out.println(capital);
            System.out.println(
                    engine.cdf(lines, capital.var(), Options.defaults().withMethod(Method.QMC)));
        }
    }
}
