import { type Kind, loose } from "./lib/models.ts";

loose<{ name: Kind; bio: Kind }>`select * from users`;
loose<{ bio?: string }>`select * from users`;
loose<{ gone: string }>`select id from users`;
