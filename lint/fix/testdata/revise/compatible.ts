import { type Kind, loose } from "./lib/models.ts";

loose<{ name: Kind; bio: Kind }>`select * from users`;
loose<{ bio?: string }>`select * from users`;
