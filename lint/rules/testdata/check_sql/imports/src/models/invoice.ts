export interface Invoice { id: number; dueOn: Date }
export declare function load(): Invoice;
