/** Stands in for the package `ws`, which Pyodide imports as it starts. The server opens no socket. */
export default undefined;
