import { buildSchema, GraphQLError, graphqlSync } from 'graphql';
import { toTextLine } from '../../index';
import { setUp } from '../../spec-support';

it("takes a GraphQLError's originalError for its cause", () => {
  function cart() {
    throw TypeError('no cart', { cause: Error('no database') });
  }
  const { errors } = graphqlSync({
    schema: buildSchema('type Query { cart: Int }'),
    source: '{ cart }',
    rootValue: { cart },
  });
  const { log, last } = setUp();
  log.error(errors[0]);
  expect(toTextLine(last())).toMatch(/Caused by TypeError: no cart[^]*Caused by Error: no database/);
});

it('adds no cause to one that has no originalError', () =>
  expect(setUp().copy(new GraphQLError('denied'))).not.toHaveProperty('cause'));
