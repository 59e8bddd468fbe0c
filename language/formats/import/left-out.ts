/** The warnings for what a router has and the model lacks, which several readers share. */

export const LEFT_OUT = {
  flexAlgo: 'Its Flex-Algo and strict-SPF SIDs are left out: only algorithm 0 is imported.',
  mapping: 'Its mapping-server SIDs are left out: LDP interworking is not modelled.',
  policies: 'Its SR-TE policies are left out. Declare them as paths to check them.',
  lanAdjacency: 'Its adjacency SIDs on a LAN, or by a global index, are left out.',
  vrf: 'An IGP instance in a VRF or a logical system is left out.',
};
