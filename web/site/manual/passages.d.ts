declare module "manual:passages" {
  const passages: import("./search.ts").Passage[];
  export default passages;
}
