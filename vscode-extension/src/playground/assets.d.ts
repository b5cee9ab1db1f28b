/** The build gives the text of these files. */
declare module "*.ced" {
  const text: string;
  export default text;
}

declare module "*.py" {
  const text: string;
  export default text;
}

/** The build gives its address, relative to the script. */
declare module "*.wasm" {
  const address: string;
  export default address;
}
