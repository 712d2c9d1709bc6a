package org.aep4j;

import org.aep4j.internal.method.cubes.gaep.CubeListing.SignedCube;

/** One of the boxes whose signed masses add up to a probability; see {@link Engine#cubes}. Immutable. */
public final class Cube {
    private final SignedCube box;

    Cube(SignedCube box) {
        this.box = box;
    }

    /** The level that it belongs to, from 1. */
    public int level() {
        return box.level();
    }

    /** 1 if its mass is added, or −1 if it takes back what an earlier cube had beyond the threshold. */
    public int sign() {
        return box.sign();
    }

    /** Its lower end along a risk, which is counted from 0. */
    public double from(int risk) {
        return Math.min(box.nearCorner().getDouble(risk), box.splitPoint().getDouble(risk));
    }

    /** Its upper end along a risk. */
    public double to(int risk) {
        return Math.max(box.nearCorner().getDouble(risk), box.splitPoint().getDouble(risk));
    }
}
