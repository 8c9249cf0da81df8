// The parts of PGlite's Emscripten module that we use. PGlite's version is pinned exactly because
// its own declarations leave most of them out.

/** A file or folder in the in-memory file system. */
export interface MemoryNode {
  mode: number;
  /** A file's bytes, of which `usedBytes` count; or a folder's entries. */
  contents: Uint8Array | Record<string, MemoryNode>;
  usedBytes: number;
  node_ops: {
    lookup(parent: MemoryNode, name: string): MemoryNode;
    readdir(node: MemoryNode): string[];
  };
}

export interface MemoryFileSystem {
  lookupPath(path: string): { node: MemoryNode };
  mkdirTree(path: string, mode?: number): void;
  writeFile(path: string, data: Uint8Array | string): void;
  readFile(path: string, options: { encoding: "utf8" }): string;
}

export interface PostgresModule {
  FS: MemoryFileSystem;
  MEMFS: {
    createNode(
      parent: MemoryNode,
      name: string,
      mode: number,
      device: number,
    ): MemoryNode;
  };
  HEAPU8: Uint8Array;
  wasmMemory: WebAssembly.Memory;
  callMain(args: string[]): number;
  addFunction(
    callback: (pointer: number, length: number) => number,
    signature: string,
  ): number;
  stringToUTF8OnStack(text: string): number;
  stackSave(): number;
  stackRestore(pointer: number): void;
  _emscripten_force_exit(status: number): void;
  _pgl_freopen(path: number, mode: number, descriptor: number): void;
  _pgl_run_atexit_funcs(): void;
  _pgl_set_rw_cbs(read: number, write: number): void;
  _pgl_setPGliteActive(active: number): void;
  _pgl_startPGlite(): void;
  _pgl_getMyProcPort(): number;
  _pgl_sendConnData(): void;
  _pgl_pq_flush(): void;
  _pq_buffer_remaining_data(): number;
  _ProcessStartupPacket(port: number, ssl: boolean, gss: boolean): number;
  _PostgresMainLoopOnce(): void;
  _PostgresMainLongJmp(): void;
  _PostgresSendReadyForQueryIfNecessary(): void;
}
