// What build/page.js supplies.

declare const WORKER_SCRIPT: string;

declare module "*.dbk" {
  const text: string;
  export default text;
}
declare module "*.pcs" {
  const text: string;
  export default text;
}
declare module "*.dtr" {
  const text: string;
  export default text;
}
declare module "*.blocky" {
  const text: string;
  export default text;
}
declare module "*.l21" {
  const text: string;
  export default text;
}
declare module "*.obj" {
  const text: string;
  export default text;
}
declare module "*.in" {
  const text: string;
  export default text;
}
