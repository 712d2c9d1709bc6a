package org.aep4j.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import scala.runtime.BoxedUnit;

/**
 * The planning rules of the SQL {@link Functions}. A session finds them by itself if this jar is there when it starts.
 * They touch no other expression.
 */
public final class Extensions implements SparkSessionExtensionsProvider {
    /** Spark calls this. */
    public Extensions() {}

    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
        extensions.injectPostHocResolutionRule(session -> CallRules.beforeChecks());
        extensions.injectPlanNormalizationRule(session -> CallRules.beforeOptimizer());
        return BoxedUnit.UNIT;
    }
}
