/**
 * CSV lines, the encodings of text files, and suggestions for misspelt names. It uses no other package of Meshlake.
 */
package meshlake.text;
