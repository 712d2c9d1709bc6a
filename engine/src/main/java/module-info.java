/** The distribution of a function of dependent random variables. */
@SuppressWarnings("requires-automatic")
module org.aep4j {
    requires hipparchus.core;
    requires it.unimi.dsi.fastutil.core;
    requires jdk.management;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.numbers.rootfinder;
    requires static org.jspecify;

    // Used if the host adds it, with --add-modules.
    requires static jdk.incubator.vector;

    exports org.aep4j;
}
