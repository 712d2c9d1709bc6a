package org.aep4j;

/** Hears how far a call has come, a few times a second. Reports come from any thread, but one at a time. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Takes one report. An exception ends the call, and is passed on to its caller.
     *
     * @param evaluations values of the joint cdf computed so far
     * @param planned how many the call needs in all, as far as is known; it grows while a tolerance is not met
     */
    void onProgress(long evaluations, long planned);
}
