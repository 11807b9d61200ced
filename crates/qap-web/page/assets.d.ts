// What tools/bundle.js provides.

declare const WORKER_SOURCE: string;

declare module "*.csv" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "*.xlsx" {
  const bytes: Uint8Array;
  export default bytes;
}
