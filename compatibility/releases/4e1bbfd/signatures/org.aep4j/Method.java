package org.aep4j;

public enum Method {
    AUTO, AEP, AEP_E, GAEP_BISECTION, GAEP_GRADIENT, GAEP_NEWTON, GAEP_E, LODWICK_JAMISON, GAEP, ADAPTIVE, QUADRATURE, QMC, MC, INVERSION, HOLTON_NOVOSYOLOV;
    public String id() { throw null; }
}
