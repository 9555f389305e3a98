import { load } from "dro-bas";

const dro = await load();

const posterior = dro.fit([49, 47, 61, 41, 57], { family: "normal" });
console.log({ bestGuess: posterior.nominal, epsilonMin: posterior.epsilonMin });
plot(
  dro.samplePosterior(posterior, 30).map(({ mean, sd }) => ({ mean, sd })),
  { dots: true },
);
