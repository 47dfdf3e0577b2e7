// Prints the seconds that NTL takes for `ntl OPERATION PRIME`. Standard input has two coefficient lists.
#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <iostream>
#include <string>

template <class Polynomial>
int report(const std::string& operation) {
  Polynomial f, g;
  std::cin >> f >> g;
  const double start = NTL::GetWallTime();
  if (operation == "mul") {
    f *= g;
  } else if (operation == "gcd") {
    f = GCD(f, g);
  } else {
    CanZass(f);
  }
  std::cout << NTL::GetWallTime() - start << '\n';
  return 0;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  const long prime = std::stol(arguments[2]);
  if (prime == 2) return report<NTL::GF2X>(arguments[1]);
  NTL::zz_p::init(prime);
  return report<NTL::zz_pX>(arguments[1]);
}
