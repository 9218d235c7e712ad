package io.tidegraph.bulkload.internal.csv;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How the text of one file falls into cells.
 *
 * @param encoding null until the whole file has told UTF-8 from Windows-1252; each cell is then read as whichever fits
 * @param quotes whether a cell can stand in double quotes
 * @param trim whether spaces around an unquoted cell are dropped
 */
public record Syntax(@Nullable Charset encoding, byte delimiter, boolean quotes, boolean trim) {}
