/**
 * CSV lines, and suggestions for misspelt names. It uses no other package of Meshlake.
 */
package meshlake.text;
