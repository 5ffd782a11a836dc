import { authenticate } from '@/lib/server/api/next-auth';

export { authenticate as GET, authenticate as POST };
