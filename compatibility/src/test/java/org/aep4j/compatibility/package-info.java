/** Checks this build against the signatures and the files of each release in releases/. */
package org.aep4j.compatibility;
