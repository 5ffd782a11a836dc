import { authenticate } from '@/lib/server/auth/next-auth';

export { authenticate as GET, authenticate as POST };
