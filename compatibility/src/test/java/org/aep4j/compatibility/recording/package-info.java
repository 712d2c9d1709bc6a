/** Records a release. It runs on that release's jars, so it depends only on the public API, picocli and the JDK. */
package org.aep4j.compatibility.recording;
